namespace Dispatch.Planning;

/// <summary>One thing wrong with an input.</summary>
/// <param name="Field">Where it is, such as <c>edges[3].to</c> or <c>line 12</c>.</param>
/// <param name="Cause">What is wrong there, in words that its author can act on.</param>
public sealed record InputFault(string Field, string Cause)
{
    public override string ToString() => $"{Field}: {Cause}";
}

/// <summary>An input was refused. The message is meant for its author, and names every fault found.</summary>
public sealed class InvalidInputException(IReadOnlyList<InputFault> faults, string? file = null) : Exception
{
    private const int MostFaultsInMessage = 100;

    public InvalidInputException(string field, string cause)
        : this([new InputFault(field, cause)])
    {
    }

    public IReadOnlyList<InputFault> Faults => faults;

    public override string Message =>
        string.Join('\n', faults.Take(MostFaultsInMessage).Select(fault => file is null ? $"{fault}" : $"{file}: {fault}"))
        + (faults.Count > MostFaultsInMessage ? $"\n... and {faults.Count - MostFaultsInMessage} more" : "");

    public static void ThrowIfAny(IEnumerable<InputFault> faults)
    {
        if (faults.ToList() is { Count: > 0 } found)
        {
            throw new InvalidInputException(found);
        }
    }

    public InvalidInputException InFile(string path) => new(faults, path);
}
