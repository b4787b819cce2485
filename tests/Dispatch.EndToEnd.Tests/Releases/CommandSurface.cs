using System.Text.RegularExpressions;

namespace Dispatch.EndToEnd.Tests.Releases;

/// <summary>Compares what two versions of the program print about their commands. The wording of descriptions may change.</summary>
internal static partial class CommandSurface
{
    private const string RequiredMark = " (REQUIRED)";

    /// <summary>A line for each way in which a command line of the release would now fail.</summary>
    public static List<string> Breaks(string released, string today)
    {
        var lostNames = NamesIn(released).Except(NamesIn(today));
        var newlyRequired = RequiredIn(today).Except(RequiredIn(released));
        return [.. lostNames.Select(name => $"'{name}' is gone"), .. newlyRequired.Select(name => $"'{name}' is now required")];
    }

    /// <summary>The first column of a table of commands, arguments, options or studies.</summary>
    [GeneratedRegex(@"^ *(?<entry>\S.*?) {2,}\S", RegexOptions.Multiline)]
    private static partial Regex TableEntry();

    /// <summary>The usage line gives the order of the arguments, and says which of them are optional or may be repeated.</summary>
    [GeneratedRegex(@"^Usage:\s+(?<usage>.+)$", RegexOptions.Multiline)]
    private static partial Regex Usage();

    [GeneratedRegex("choose one of (?<choices>.+)$", RegexOptions.Multiline)]
    private static partial Regex Choices();

    private static IEnumerable<string> NamesIn(string text)
    {
        var entries = Captured(TableEntry(), text).Select(entry => entry.Replace(RequiredMark, ""));
        var lists = entries.Concat(Captured(Choices(), text));
        return lists.SelectMany(list => list.Split(", ")).Concat(Captured(Usage(), text));
    }

    private static IEnumerable<string> RequiredIn(string text) =>
        Captured(TableEntry(), text).Where(entry => entry.EndsWith(RequiredMark, StringComparison.Ordinal));

    private static IEnumerable<string> Captured(Regex pattern, string text) => pattern.Matches(text).Select(match => match.Groups[1].Value);
}
