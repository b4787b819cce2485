using System.Text;
using System.Text.RegularExpressions;
using Dispatch.Formats.TaskLists.Vocabulary;

namespace Dispatch.Formats.TaskLists.Workbooks;

/// <summary>Reads the header or footer that a sheet prints on each page.</summary>
internal static partial class MarginText
{
    /// <summary>Reads the current element.</summary>
    /// <returns>The words that somebody typed. Empty if there are only fields, such as the page's number.</returns>
    public static string Read(XmlPart xml)
    {
        var text = new StringBuilder();
        xml.AppendText(text);
        return Words.Tidy(FieldOrStyle().Replace(text.ToString(), " "));
    }

    /// <summary>"Page &amp;P of &amp;N", a font, a colour, a size, or another code (ECMA-376 part 1, 18.3.1.36).</summary>
    [GeneratedRegex("""(Page|Pagina|Seite) &P( \w{2,3} &N)?|&("[^"]{0,100}"|K.{6}|[0-9]+|[A-Za-z])""")]
    private static partial Regex FieldOrStyle();
}
