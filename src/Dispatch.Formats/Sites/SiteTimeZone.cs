using System.Text.Json;

namespace Dispatch.Formats.Sites;

/// <summary>Reads a site's time zone. A value that names none is passed over with a warning, since older sites may hold any.</summary>
internal static class SiteTimeZone
{
    public const string Field = "timeZone";

    /// <returns>Null if the site names no time zone that this machine knows.</returns>
    public static string? Read(JsonElement site)
    {
        if (Find(site) is not { ValueKind: JsonValueKind.String } value || JsonSyntax.TextOf(value) is not { } id)
        {
            return null;
        }

        return TimeZoneInfo.TryFindSystemTimeZoneById(id.Trim(), out var zone) ? zone.Id : null;
    }

    public static void WarnIfUnusable(JsonElement site, UnusedKeys unused)
    {
        if (Find(site) is { } value && Read(site) is null)
        {
            unused.AddUnusableValue(
                $"{Field} must be an IANA time zone such as Europe/Amsterdam, not {JsonSyntax.Describe(value)}. "
                + "Zones will learn their time of day in UTC.");
        }
    }

    private static JsonElement? Find(JsonElement site)
    {
        if (site.ValueKind != JsonValueKind.Object)
        {
            return null;
        }

        foreach (var property in site.EnumerateObject())
        {
            var isTheField = Field.Equals(JsonSyntax.NameOf(property), StringComparison.OrdinalIgnoreCase);
            if (isTheField && property.Value.ValueKind != JsonValueKind.Null)
            {
                return property.Value;
            }
        }

        return null;
    }
}
