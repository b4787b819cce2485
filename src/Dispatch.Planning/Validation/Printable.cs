using System.Globalization;
using System.Text;

namespace Dispatch.Planning;

/// <summary>Makes other people's text safe to show on one line of a message or a terminal.</summary>
public static class Printable
{
    private const int MaxExcerptLength = 80;

    /// <summary>An excerpt of the text, in single quotes.</summary>
    public static string Quote(string text) => $"'{Excerpt(text)}'";

    /// <summary>The text escaped, and cut short if it is long.</summary>
    public static string Excerpt(string text)
    {
        if (text.Length <= MaxExcerptLength)
        {
            return Escape(text);
        }

        return Escape(text[..MaxExcerptLength]) + "...";
    }

    /// <summary>Spells out control characters, and those that hide or reorder text.</summary>
    public static string Escape(string text)
    {
        var shown = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            shown.Append(IsInvisible(rune) ? $"\\u{rune.Value:x4}" : rune.ToString());
        }

        return shown.ToString();
    }

    /// <summary>The first few names, and how many more there are.</summary>
    public static string List(IReadOnlyCollection<string> names, int most = 8)
    {
        var shown = string.Join(", ", names.Take(most).Select(Quote));
        if (names.Count <= most)
        {
            return shown;
        }

        return $"{shown} and {names.Count - most} more";
    }

    private static bool IsInvisible(Rune rune) => Rune.GetUnicodeCategory(rune)
        is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
}
