using System.Globalization;
using System.Text;

namespace Dispatch.Planning;

/// <summary>Makes other people's text safe to show on one line of a message or a terminal.</summary>
public static class Printable
{
    private const int LongestExcerpt = 80;

    public static string Quote(string text) => $"'{Excerpt(text)}'";

    public static string Excerpt(string text) => text.Length > LongestExcerpt ? Escape(text[..LongestExcerpt]) + "..." : Escape(text);

    /// <summary>Spells out control characters, and those that hide or reorder text.</summary>
    public static string Escape(string text)
    {
        var shown = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            var hidden = Rune.GetUnicodeCategory(rune)
                is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
            shown.Append(hidden ? $"\\u{rune.Value:x4}" : rune.ToString());
        }

        return shown.ToString();
    }

    /// <summary>The first few names, and how many more there are.</summary>
    public static string List(IReadOnlyCollection<string> names, int most = 8) =>
        string.Join(", ", names.Take(most).Select(Quote)) + (names.Count > most ? $" and {names.Count - most} more" : "");
}
