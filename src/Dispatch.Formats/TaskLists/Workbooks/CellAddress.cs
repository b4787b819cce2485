using System.Globalization;
using System.Text.RegularExpressions;

namespace Dispatch.Formats.TaskLists.Workbooks;

/// <summary>Where a cell is on its sheet.</summary>
/// <param name="Position">The column, counted from 0.</param>
/// <param name="RowNumber">Counted from 1.</param>
internal readonly partial record struct CellAddress(int Position, int RowNumber)
{
    private const int LettersInAlphabet = 26;
    private const int MaxColumnLetters = 3;

    /// <summary>Reads an address such as <c>AB12</c>.</summary>
    public static CellAddress Parse(ReadOnlySpan<char> text)
    {
        var letterCount = text.IndexOfAnyInRange('0', '9');
        if (letterCount is < 1 or > MaxColumnLetters)
        {
            throw NoAddress(text);
        }

        var columnNumber = 0;
        foreach (var letter in text[..letterCount])
        {
            if (!char.IsAsciiLetter(letter))
            {
                throw NoAddress(text);
            }

            columnNumber = (columnNumber * LettersInAlphabet) + (char.ToUpperInvariant(letter) - 'A' + 1);
        }

        return new CellAddress(columnNumber - 1, int.Parse(text[letterCount..], CultureInfo.InvariantCulture));
    }

    /// <summary>Reads a range such as <c>C2:C3</c>, or one address.</summary>
    /// <returns>Null if the text is neither.</returns>
    public static (CellAddress First, CellAddress Last)? ParseRange(string text)
    {
        if (!Range().IsMatch(text))
        {
            return null;
        }

        var corners = text.Split(':');
        return (Parse(corners[0]), Parse(corners[^1]));
    }

    [GeneratedRegex(@"\A[A-Za-z]{1,3}[0-9]{1,7}(:[A-Za-z]{1,3}[0-9]{1,7})?\z")]
    private static partial Regex Range();

    private static InvalidDataException NoAddress(ReadOnlySpan<char> text) => new($"{text} is no address of a cell");
}
