using System.Text.RegularExpressions;
using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Events;

/// <summary>Chooses events by the beginning of their type. With no prefixes, it chooses all.</summary>
internal sealed partial record EventTypeFilter(IReadOnlyList<string> Prefixes)
{
    private const int MaxPrefixes = 50;

    public static EventTypeFilter Parse(string? commaSeparated)
    {
        var prefixes = commaSeparated?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return new EventTypeFilter(prefixes ?? []);
    }

    /// <summary>Why the filter is to be refused; null if it is valid.</summary>
    public string? FindFault()
    {
        if (Prefixes.Count > MaxPrefixes)
        {
            return $"must name at most {MaxPrefixes} types";
        }

        if (!Prefixes.All(ValidPrefix().IsMatch))
        {
            return "must be event types or their beginnings, such as 'task.late' or 'alert'";
        }

        return null;
    }

    public bool Matches(EventRow row) =>
        Prefixes.Count == 0 || Prefixes.Any(prefix => row.Type.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));

    /// <summary>The form that a webhook stores, and that <see cref="Parse"/> reads.</summary>
    public override string ToString() => string.Join(',', Prefixes);

    [GeneratedRegex(@"\A(task|alert|robot|zone|site|key|webhook)(\.[a-z]{0,40})?\z", RegexOptions.IgnoreCase)]
    private static partial Regex ValidPrefix();
}
