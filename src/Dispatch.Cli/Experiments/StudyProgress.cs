using System.Diagnostics;
using Dispatch.Simulation.Studies;
using Spectre.Console;

namespace Dispatch.Cli.Experiments;

/// <summary>Runs a study and shows its progress on standard error, which leaves standard output the same from run to run.</summary>
internal static class StudyProgress
{
    private static readonly TimeSpan LogPeriod = TimeSpan.FromSeconds(30);

    public static Task<StudyResult> RunAsync(StudyDesign design, CancellationToken cancellation)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
        if (Console.IsErrorRedirected || !console.Profile.Capabilities.Ansi)
        {
            return RunWithLogAsync(design, cancellation);
        }

        return RunWithBarAsync(design, console, cancellation);
    }

    private static Task<StudyResult> RunWithBarAsync(StudyDesign design, IAnsiConsole console, CancellationToken cancellation)
    {
        console.Profile.Capabilities.Interactive = true;
        var progress = console.Progress()
            .AutoClear(enabled: true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn());
        return progress.StartAsync(context =>
        {
            var bar = context.AddTask(design.Name);
            var runner = new StudyRunner((runsDone, runsExpected) =>
            {
                bar.MaxValue = runsExpected;
                bar.Value = runsDone;
            });
            return runner.RunAsync(design, cancellation);
        });
    }

    private static Task<StudyResult> RunWithLogAsync(StudyDesign design, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var nextLineDue = LogPeriod;
        return new StudyRunner(LogIfDue).RunAsync(design, cancellation);

        void LogIfDue(long runsDone, long runsExpected)
        {
            var elapsed = clock.Elapsed;
            if (elapsed < nextLineDue)
            {
                return;
            }

            nextLineDue = elapsed + LogPeriod;
            var timeLeft = elapsed / runsDone * (runsExpected - runsDone);
            Console.Error.WriteLine($"{design.Name}: {runsDone} of {runsExpected} runs, about {timeLeft.TotalSeconds:0} s left");
        }
    }
}
