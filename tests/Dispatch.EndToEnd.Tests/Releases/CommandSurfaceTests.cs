using System.Text.Json;

namespace Dispatch.EndToEnd.Tests.Releases;

/// <summary>Every command, argument, flag, study and policy of a release is still offered.</summary>
public sealed class CommandSurfaceTests
{
    private const string Printed = """
        Usage:
          dispatch import <FILE> [options]

        Options:
          --out <DIR> (REQUIRED)  Where to write.
          --seed <N>              For random choices.
          -h, --help              Show help.

        Commands:
          serve  Run the service.

        scarce  A study.
        dispatch: there is no policy '?'; choose one of static, batch
        """;

    [Theory, ClassData<EachRelease>]
    public async Task Every_name_on_the_command_line_is_still_offered(string commit)
    {
        var printedByCommand = new Release(commit).ReadJson("commands.json").Deserialize<Dictionary<string, string[]>>();
        List<string> breaks = [];
        foreach (var (command, lines) in printedByCommand)
        {
            await using var dispatch = DispatchProcess.Start(command.Split(' '));
            await dispatch.WaitForExitAsync();

            var found = CommandSurface.Breaks(string.Join('\n', lines), $"{dispatch.Output}\n{dispatch.Errors}");
            breaks.AddRange(found.Select(line => $"dispatch {command}: {line}"));
        }

        Release.AssertKept(breaks);
    }

    [Theory]
    [InlineData("<FILE>", "<FILE> <SITE>", "'dispatch import <FILE> [options]' is gone")]
    [InlineData("--out", "--output", "'--out <DIR>' is gone")]
    [InlineData("--seed <N>", "--seed", "'--seed <N>' is gone")]
    [InlineData("--seed <N>", "--seed <N> (REQUIRED)", "'--seed <N> (REQUIRED)' is now required")]
    [InlineData("-h, ", "", "'-h' is gone")]
    [InlineData("serve ", "start ", "'serve' is gone")]
    [InlineData("scarce", "rare", "'scarce' is gone")]
    [InlineData(", batch", "", "'batch' is gone")]
    public void A_break_is_named(string before, string after, string expected) =>
        Assert.Contains(expected, CommandSurface.Breaks(Printed, Printed.Replace(before, after)));

    [Theory]
    [InlineData("Where to write.", "The folder.")]
    [InlineData(" (REQUIRED)", "")]
    [InlineData("--seed <N>", "-s, --seed <N>")]
    [InlineData("batch", "batch, greedy")]
    public void An_addition_or_a_new_description_is_no_break(string before, string after) =>
        Assert.Empty(CommandSurface.Breaks(Printed, Printed.Replace(before, after)));
}
