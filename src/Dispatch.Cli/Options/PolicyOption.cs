using System.CommandLine;
using Dispatch.Planning;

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

        return policy;
    }
}
