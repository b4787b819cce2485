using System.CommandLine;
using Dispatch.Cli;
using Dispatch.Cli.Output;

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
    // Response files are turned off, so that a path or a key may start with '@'.
    var command = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
    return await command.InvokeAsync(new InvocationConfiguration
    {
        EnableDefaultExceptionHandler = false,
        ProcessTerminationTimeout = TimeSpan.FromSeconds(15),
    });
}
catch (OperationCanceledException error) when (error.InnerException is not TimeoutException)
{
    StandardError.WriteFailure("stopped before it finished");
    return ExitCodes.Interrupted;
}
catch (Exception error)
{
    StandardError.WriteFailure(error);
    return ExitCodes.Failed;
}
