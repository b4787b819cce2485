using System.Text;
using Dispatch.Formats.TaskLists.Vocabulary;

namespace Dispatch.Formats.TaskLists.Places;

/// <summary>Compares names of places. Case, spaces, hyphens and underscores do not matter unless they change a number.</summary>
internal static class PlaceName
{
    private const char ZeroWidthSpace = '\u200B';
    private const char ByteOrderMark = '\uFEFF';
    private const char BetweenNumbers = ' ';

    /// <summary>Whether a number has a minus sign. The hyphen in "Lab-1" may be one, or may stand for a space.</summary>
    private enum Sign
    {
        Plus,
        Minus,
        Either,
    }

    /// <summary>What all spellings of a place share. Room 1-12 and Room 11-2 have different keys.</summary>
    public static string KeyOf(string name)
    {
        var key = new StringBuilder(name.Length);
        var followsSeparator = false;
        foreach (var letter in Visible(name))
        {
            if (IsSeparator(letter))
            {
                followsSeparator = true;
                continue;
            }

            if (followsSeparator && char.IsDigit(letter) && key.Length > 0 && char.IsDigit(key[^1]))
            {
                key.Append(BetweenNumbers);
            }

            key.Append(letter);
            followsSeparator = false;
        }

        return Words.Normalize(key.ToString(), NormalizationForm.FormC).ToUpperInvariant();
    }

    /// <summary>Whether a written name, whose key is that of the id, has the id's minus signs. Lab -1 is not Lab 1.</summary>
    public static bool HasSignsOf(string written, string id) => SignsOf(written).Zip(SignsOf(id), Fits).All(fits => fits);

    private static bool Fits(Sign written, Sign inId) => written switch
    {
        Sign.Minus => inId == Sign.Minus,
        Sign.Plus => inId != Sign.Minus,
        _ => true,
    };

    private static IEnumerable<Sign> SignsOf(string name)
    {
        var text = Visible(name);
        for (var i = 0; i < text.Length; i++)
        {
            var startsNumber = char.IsDigit(text[i]) && (i == 0 || !char.IsDigit(text[i - 1]));
            if (startsNumber)
            {
                yield return SignAfter(text[..i]);
            }
        }
    }

    private static Sign SignAfter(string before)
    {
        if (!before.EndsWith('-'))
        {
            return Sign.Plus;
        }

        var standsApart = before.Length == 1 || IsSeparator(before[^2]);
        if (standsApart)
        {
            return Sign.Minus;
        }

        return char.IsDigit(before[^2]) ? Sign.Plus : Sign.Either;
    }

    private static string Visible(string name) => string.Concat(name.Where(letter => letter is not (ZeroWidthSpace or ByteOrderMark)));

    private static bool IsSeparator(char letter) => char.IsWhiteSpace(letter) || letter is '-' or '_';
}
