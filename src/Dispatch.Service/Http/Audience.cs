namespace Dispatch.Service.Http;

/// <summary>The tags of routes. Swagger UI groups routes by who uses them.</summary>
internal static class Audience
{
    public const string Wards = "Wards";
    public const string Robots = "Robots";
    public const string Sensors = "Sensors";
    public const string Staff = "Staff";
    public const string Access = "Access";

    /// <summary>In the order in which Swagger UI shows them.</summary>
    public static IReadOnlyList<(string Name, string Description)> All { get; } =
    [
        (Wards, "Submit, follow and cancel deliveries."),
        (Robots, "Register, report and follow a route."),
        (Sensors, "Blocked corridors and lifts: reported by robots, door sensors, lift controllers and staff."),
        (Staff, "The site and the fleet."),
        (Access, "Keys, roles and the audit trail."),
    ];
}
