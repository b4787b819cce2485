using System.Text.RegularExpressions;
using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Events;

/// <summary>Chooses events by the beginning of their type. With no beginnings, it chooses all.</summary>
internal sealed partial record TypeFilter(IReadOnlyList<string> Beginnings)
{
    private const int MostBeginnings = 50;

    public string? Fault =>
        Beginnings.Count > MostBeginnings ? $"must name at most {MostBeginnings} types"
        : Beginnings.All(Beginning().IsMatch) ? null
        : "must be event types or their beginnings, such as 'task.late' or 'alert'";

    public static TypeFilter Parse(string? commaSeparated) =>
        new(commaSeparated?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? []);

    public bool Matches(EventRow happening) =>
        Beginnings.Count == 0 || Beginnings.Any(beginning => happening.Type.StartsWith(beginning, StringComparison.OrdinalIgnoreCase));

    public override string ToString() => string.Join(',', Beginnings);

    [GeneratedRegex(@"\A(task|alert|robot|zone|site|key|webhook)(\.[a-z]{0,40})?\z", RegexOptions.IgnoreCase)]
    private static partial Regex Beginning();
}
