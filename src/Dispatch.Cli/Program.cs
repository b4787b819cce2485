using System.CommandLine;
using Dispatch.Cli;
using Dispatch.Planning;

const int Failed = 1;
const int Interrupted = 130;

var root = new RootCommand("Runs a hospital's delivery robots.")
{
    ServeCommand.Create(),
    DemoCommand.Create(),
    ImportCommand.Create(),
    GenerateCommand.Create(),
    SimulateCommand.Create(),
    ReplayCommand.Create(),
    ExperimentCommand.Create(),
};

try
{
    // Without response files, a path or a key may start with '@'.
    var command = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
    return await command.InvokeAsync(new InvocationConfiguration
    {
        EnableDefaultExceptionHandler = false,
        ProcessTerminationTimeout = TimeSpan.FromSeconds(15),
    });
}
catch (OperationCanceledException error) when (error.InnerException is not TimeoutException)
{
    await Console.Error.WriteLineAsync("dispatch: stopped before it finished");
    return Interrupted;
}
catch (Exception error)
{
    foreach (var line in Explain(error).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries))
    {
        await Console.Error.WriteLineAsync($"dispatch: {Printable.Escape(line)}");
    }

    return Failed;
}

// The outermost error says what failed, and the innermost why.
static string Explain(Exception error) =>
    error.GetBaseException().Message is var cause && error.Message.Contains(cause, StringComparison.Ordinal)
        ? error.Message
        : $"{error.Message}\n{cause}";
