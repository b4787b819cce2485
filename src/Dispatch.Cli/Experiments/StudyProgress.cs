using System.Diagnostics;
using Spectre.Console;

namespace Dispatch.Cli.Experiments;

/// <summary>Runs a study and shows its progress on standard error, which leaves standard output the same from run to run.</summary>
internal static class StudyProgress
{
    private static readonly TimeSpan LogPeriod = TimeSpan.FromSeconds(30);

    /// <param name="run">Starts the study, given what to tell how many runs are done and how many are expected in all.</param>
    public static Task<TResult> RunAsync<TResult>(string name, Func<Action<long, long>, Task<TResult>> run)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
        if (Console.IsErrorRedirected || !console.Profile.Capabilities.Ansi)
        {
            return RunWithLogAsync(name, run);
        }

        return RunWithBarAsync(name, run, console);
    }

    private static Task<TResult> RunWithBarAsync<TResult>(string name, Func<Action<long, long>, Task<TResult>> run, IAnsiConsole console)
    {
        console.Profile.Capabilities.Interactive = true;
        var progress = console.Progress()
            .AutoClear(enabled: true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn());
        return progress.StartAsync(context =>
        {
            var bar = context.AddTask(name);
            return run((runsDone, runsExpected) =>
            {
                bar.MaxValue = runsExpected;
                bar.Value = runsDone;
            });
        });
    }

    private static Task<TResult> RunWithLogAsync<TResult>(string name, Func<Action<long, long>, Task<TResult>> run)
    {
        var clock = Stopwatch.StartNew();
        var nextLineDue = LogPeriod;
        return run(LogIfDue);

        void LogIfDue(long runsDone, long runsExpected)
        {
            var elapsed = clock.Elapsed;
            if (elapsed < nextLineDue)
            {
                return;
            }

            nextLineDue = elapsed + LogPeriod;
            var timeLeft = elapsed / runsDone * (runsExpected - runsDone);
            Console.Error.WriteLine($"{name}: {runsDone} of {runsExpected} runs, about {timeLeft.TotalSeconds:0} s left");
        }
    }
}
