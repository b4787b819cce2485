using System.Text.RegularExpressions;
using Dispatch.Planning;

namespace Dispatch.Formats.Maps.Rmf;

/// <summary>Recognises the <c>.site.json</c> and <c>.site.ron</c> files of Open-RMF's site editor, which Dispatch does not read.</summary>
internal static partial class SiteEditorFile
{
    /// <exception cref="InvalidInputException">The text is such a file. The message says how to get a nav graph from it.</exception>
    public static void RefuseIfRecognised(string text)
    {
        // These files have levels too, but they draw with anchors where the other two formats have vertices.
        if (EditorKey().IsMatch(text) && !VerticesKey().IsMatch(text))
        {
            throw new InvalidInputException(
                "map",
                "is a file of Open-RMF's site editor, which Dispatch does not read. Export its nav graphs with "
                + "'rmf_site_editor FILE --export-nav FOLDER', and import the one for your robots");
        }
    }

    [GeneratedRegex("""\b(format_version|anchors)"?\s*:""")]
    private static partial Regex EditorKey();

    [GeneratedRegex("""\bvertices["']?\s*:""")]
    private static partial Regex VerticesKey();
}
