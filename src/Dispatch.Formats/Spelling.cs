namespace Dispatch.Formats;

/// <summary>Recognises a name that was mistyped, so that a reader can refuse the name instead of ignoring it.</summary>
internal static class Spelling
{
    // Short names are too often one letter from another word.
    private const int MinCheckedLength = 5;

    /// <summary>Whether the name is one edit from the other, and long enough for that to be no coincidence.</summary>
    public static bool IsTypoOf(string written, string meant) => meant.Length >= MinCheckedLength && IsOneEditFrom(written, meant);

    /// <summary>Whether at most one letter is wrong, missing, extra or swapped with its neighbour, case and punctuation aside.</summary>
    public static bool IsOneEditFrom(string written, string meant)
    {
        var writtenLetters = string.Concat(written.Where(char.IsLetter));
        return IsWithinOneEdit(writtenLetters.ToUpperInvariant(), meant.ToUpperInvariant());
    }

    private static bool IsWithinOneEdit(ReadOnlySpan<char> first, ReadOnlySpan<char> second)
    {
        // Once the common start and the common end are cut off, only the difference is left.
        var commonStart = first.CommonPrefixLength(second);
        first = first[commonStart..];
        second = second[commonStart..];
        while (!first.IsEmpty && !second.IsEmpty && first[^1] == second[^1])
        {
            first = first[..^1];
            second = second[..^1];
        }

        if (first.Length <= 1 && second.Length <= 1)
        {
            return true;
        }

        var areTwoLetters = first.Length == 2 && second.Length == 2;
        return areTwoLetters && first[0] == second[1] && first[1] == second[0];
    }
}
