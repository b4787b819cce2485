using System.Globalization;
using System.Text;

namespace Dispatch.Formats.TaskLists.Vocabulary;

/// <summary>Removes from a text what does not matter when it is compared with another.</summary>
internal static class Words
{
    private const string SwappedByteOrderMark = "\uFFFE";

    /// <summary>The text with single spaces between its words, and with each accent in one Unicode form.</summary>
    public static string Tidy(string text)
    {
        var words = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return Normalize(string.Join(' ', words), NormalizationForm.FormC);
    }

    /// <summary>The tidy text in lower case, without accents.</summary>
    public static string Fold(string text)
    {
        var decomposed = Normalize(Tidy(text), NormalizationForm.FormKD).ToLowerInvariant();
        if (Ascii.IsValid(decomposed))
        {
            return decomposed;
        }

        return string.Concat(decomposed.Where(letter => char.GetUnicodeCategory(letter) != UnicodeCategory.NonSpacingMark));
    }

    /// <summary>Only the letters and digits of the folded text.</summary>
    public static string Key(string text) => string.Concat(Fold(text).Where(char.IsLetterOrDigit));

    /// <summary>The entries of a list that has spaces or line breaks between them.</summary>
    public static string[] Split(string list) => list.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>As <see cref="string.Normalize(NormalizationForm)"/>, which throws at U+FFFE and at half a surrogate pair.</summary>
    public static string Normalize(string text, NormalizationForm form)
    {
        if (Ascii.IsValid(text))
        {
            return text;
        }

        var wellFormed = Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text));
        return wellFormed.Replace(SwappedByteOrderMark, "", StringComparison.Ordinal).Normalize(form);
    }
}
