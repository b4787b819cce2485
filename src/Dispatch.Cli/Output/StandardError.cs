using Dispatch.Planning;

namespace Dispatch.Cli.Output;

/// <summary>Writes warnings and failures, in the same form for every command.</summary>
internal static class StandardError
{
    public static void WriteWarnings(IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
        {
            Console.Error.WriteLine($"Warning: {warning}");
        }
    }

    public static void WriteFailure(string line) => Console.Error.WriteLine($"dispatch: {Printable.Escape(line)}");

    /// <summary>The outermost exception says what failed, and the innermost says why.</summary>
    public static void WriteFailure(Exception error)
    {
        var message = error.Message;
        var cause = error.GetBaseException().Message;
        if (!message.Contains(cause, StringComparison.Ordinal))
        {
            message += $"\n{cause}";
        }

        foreach (var line in message.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries))
        {
            WriteFailure(line);
        }
    }
}
