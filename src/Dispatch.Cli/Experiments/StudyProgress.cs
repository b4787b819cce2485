using System.Diagnostics;
using Spectre.Console;

namespace Dispatch.Cli.Experiments;

/// <summary>Shows progress on standard error, which leaves standard output the same from run to run.</summary>
internal static class StudyProgress
{
    private static readonly TimeSpan LogPeriod = TimeSpan.FromSeconds(30);

    public static Task<T> ShowAsync<T>(string name, Func<Action<long, long>, Task<T>> work)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
        if (Console.IsErrorRedirected || !console.Profile.Capabilities.Ansi)
        {
            return work(Log(name));
        }

        console.Profile.Capabilities.Interactive = true;
        return console.Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
            .StartAsync(context =>
            {
                var bar = context.AddTask(name);
                return work((done, expected) => (bar.MaxValue, bar.Value) = (expected, done));
            });
    }

    private static Action<long, long> Log(string name)
    {
        var clock = Stopwatch.StartNew();
        var next = LogPeriod;
        return (done, expected) =>
        {
            if (clock.Elapsed >= next)
            {
                next = clock.Elapsed + LogPeriod;
                var left = clock.Elapsed / done * (expected - done);
                Console.Error.WriteLine($"{name}: {done} of {expected} runs, about {left.TotalSeconds:0} s left");
            }
        };
    }
}
