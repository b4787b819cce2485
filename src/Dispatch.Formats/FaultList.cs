using Dispatch.Planning;

namespace Dispatch.Formats;

/// <summary>The faults of one document. A field keeps only its first, since later ones follow from it.</summary>
internal sealed class FaultList
{
    private const int MostFaults = 1000;

    private readonly List<InputFault> faults = [];
    private readonly HashSet<string> fields = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> enclosingFields = new(StringComparer.OrdinalIgnoreCase);

    public void Add(string field, string cause)
    {
        if (Covers(field))
        {
            return;
        }

        faults.Add(new InputFault(field, cause));
        fields.Add(field);
        enclosingFields.UnionWith(Enclosing(field));
        if (faults.Count == MostFaults)
        {
            throw new InvalidInputException([.. faults, new InputFault(field, $"reading stopped here, after {MostFaults} faults")]);
        }
    }

    /// <summary>Whether the field, something in it or something that holds it has a fault.</summary>
    public bool Touches(string field) => enclosingFields.Contains(field) || Covers(field);

    public void ThrowIfAny() => InvalidInputException.ThrowIfAny(faults);

    private static IEnumerable<string> Enclosing(string field) =>
        Enumerable.Range(0, field.Length).Where(i => field[i] is '.' or '[').Select(i => field[..i]);

    private bool Covers(string field) => faults.Count > 0 && (fields.Contains(field) || Enclosing(field).Any(fields.Contains));
}
