namespace Dispatch.Cli.Output;

/// <summary>What the program tells the shell about how it ended.</summary>
internal static class ExitCodes
{
    public const int Succeeded = 0;
    public const int Failed = 1;

    /// <summary>The shells' convention for a program that Ctrl+C stopped.</summary>
    public const int Interrupted = 130;
}
