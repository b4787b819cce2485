namespace Dispatch.Planning;

/// <summary>An input was refused. The message is meant for the input's author, and lists the faults found.</summary>
public sealed class InvalidInputException(IReadOnlyList<InputFault> faults, string? file = null) : Exception
{
    private const int MaxFaultsInMessage = 100;

    public InvalidInputException(string field, string cause)
        : this([new InputFault(field, cause)])
    {
    }

    public IReadOnlyList<InputFault> Faults => faults;

    public override string Message
    {
        get
        {
            var lines = faults.Take(MaxFaultsInMessage).Select(LineFor).ToList();
            if (faults.Count > MaxFaultsInMessage)
            {
                lines.Add($"... and {faults.Count - MaxFaultsInMessage} more");
            }

            return string.Join('\n', lines);
        }
    }

    public static void ThrowIfAny(IEnumerable<InputFault> faults)
    {
        var found = faults.ToList();
        if (found.Count > 0)
        {
            throw new InvalidInputException(found);
        }
    }

    /// <summary>The same faults, with the file's path in front of each in the message.</summary>
    public InvalidInputException InFile(string path) => new(faults, path);

    private string LineFor(InputFault fault) => file is null ? $"{fault}" : $"{file}: {fault}";
}
