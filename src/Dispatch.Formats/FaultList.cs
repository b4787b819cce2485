using Dispatch.Planning;

namespace Dispatch.Formats;

/// <summary>The faults of one document. Only a field's first fault is kept, since its later ones follow from the first.</summary>
/// <remarks>A field is named by its path, such as <c>edges[3].to</c>. Its parents are then <c>edges</c> and <c>edges[3]</c>.</remarks>
internal sealed class FaultList
{
    private const int MaxFaults = 1000;

    private readonly List<InputFault> faults = [];
    private readonly HashSet<string> faultyFields = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> parentsOfFaultyFields = new(StringComparer.OrdinalIgnoreCase);

    /// <exception cref="InvalidInputException">The document has so many faults that reading on is of no use.</exception>
    public void Add(string field, string cause)
    {
        if (HasFaultAtOrAbove(field))
        {
            return;
        }

        faults.Add(new InputFault(field, cause));
        faultyFields.Add(field);
        parentsOfFaultyFields.UnionWith(ParentsOf(field));
        if (faults.Count == MaxFaults)
        {
            var stop = new InputFault(field, $"reading stopped here, after {MaxFaults} faults");
            throw new InvalidInputException([.. faults, stop]);
        }
    }

    /// <summary>Whether the field, something in the field or one of its parents has a fault.</summary>
    public bool Affects(string field) => parentsOfFaultyFields.Contains(field) || HasFaultAtOrAbove(field);

    public void ThrowIfAny() => InvalidInputException.ThrowIfAny(faults);

    /// <summary>The faults so far, for a reader that cannot go on.</summary>
    public InvalidInputException ToException() => new(faults);

    private static IEnumerable<string> ParentsOf(string field)
    {
        for (var i = 0; i < field.Length; i++)
        {
            if (field[i] is '.' or '[')
            {
                yield return field[..i];
            }
        }
    }

    private bool HasFaultAtOrAbove(string field)
    {
        if (faults.Count == 0)
        {
            return false;
        }

        return faultyFields.Contains(field) || ParentsOf(field).Any(faultyFields.Contains);
    }
}
