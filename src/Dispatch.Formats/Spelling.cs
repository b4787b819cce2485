namespace Dispatch.Formats;

internal static class Spelling
{
    // Short names are too often one letter from another word.
    private const int ShortestChecked = 5;

    /// <summary>Whether one letter is wrong, missing, extra or swapped with its neighbour, case and punctuation aside.</summary>
    public static bool IsSlipOf(string written, string meant) =>
        meant.Length >= ShortestChecked
            && IsOneSlipApart(string.Concat(written.Where(char.IsLetter)).ToUpperInvariant(), meant.ToUpperInvariant());

    private static bool IsOneSlipApart(ReadOnlySpan<char> first, ReadOnlySpan<char> second)
    {
        var start = first.CommonPrefixLength(second);
        first = first[start..];
        second = second[start..];
        while (!first.IsEmpty && !second.IsEmpty && first[^1] == second[^1])
        {
            first = first[..^1];
            second = second[..^1];
        }

        return Math.Max(first.Length, second.Length) <= 1 || (first is [var a, var b] && second is [var c, var d] && a == d && b == c);
    }
}
