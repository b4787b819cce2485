using System.CommandLine;
using Dispatch.Cli.Output;
using Dispatch.Planning;
using Dispatch.Solver;

namespace Dispatch.Cli.Options;

/// <summary>The option that chooses how a simulated fleet is planned.</summary>
internal sealed class PolicyOption : Option<string>
{
    public PolicyOption()
        : base("--policy")
    {
        Description = $"{PolicyNames}. By default, {Policies.Default.Name()}.";
        HelpName = "NAME";
    }

    /// <summary>The names of all policies, for help texts and messages.</summary>
    public static string PolicyNames { get; } = string.Join(", ", Policies.ByName.Keys);

    /// <summary>Without its solver, the batch policy gives another policy's figures.</summary>
    public static void WarnIfSolverIsMissing(IEnumerable<Policy> policies)
    {
        if (policies.Contains(Policy.Batch) && NativeSolver.LoadFault is { } fault)
        {
            StandardError.WriteWarnings([$"The batch policy will assign tasks greedily, because {fault}."]);
        }
    }

    public Policy Read(ParseResult given)
    {
        if (given.GetValue(this) is not { } name)
        {
            return Policies.Default;
        }

        if (!Policies.ByName.TryGetValue(name, out var policy))
        {
            throw new InvalidInputException(Name, $"there is no policy {Printable.Quote(name)}; choose one of {PolicyNames}");
        }

        WarnIfSolverIsMissing([policy]);
        return policy;
    }
}
