using Dispatch.Service.Access;
using Dispatch.Service.Alerts;
using Dispatch.Service.Events;
using Dispatch.Service.Reports;
using Dispatch.Service.Robots;
using Dispatch.Service.Sites;
using Dispatch.Service.Tasks;
using Dispatch.Service.Vehicles;
using Dispatch.Service.Webhooks;
using Dispatch.Service.Zones;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Service.Http;

internal static class Api
{
    public const string Prefix = "/api/v1";

    public static void MapApi(this IEndpointRouteBuilder app)
    {
        var api = app.MapGroup(Prefix)
            .ProducesProblem(StatusCodes.Status400BadRequest)
            .ProducesProblem(StatusCodes.Status401Unauthorized)
            .ProducesProblem(StatusCodes.Status403Forbidden)
            .ProducesProblem(StatusCodes.Status429TooManyRequests)
            .ProducesProblem(StatusCodes.Status503ServiceUnavailable);
        api.MapSite();
        api.MapRobots();
        api.MapVehicles();
        api.MapTasks();
        api.MapTaskLists();
        api.MapZones();
        api.MapAccess();
        api.MapEvents();
        api.MapWebhooks();
        api.MapTaskHistory();
        api.MapInterventions();
        api.MapRobotDuty();
        api.MapClosures();
        api.MapAlerts();
        api.MapMapPreview();
        api.MapReports();
    }

    public static TBuilder About<TBuilder>(this TBuilder routes, Subject subject)
        where TBuilder : IEndpointConventionBuilder => routes.WithMetadata(subject).ProducesProblem(StatusCodes.Status404NotFound);
}

/// <summary>What the <c>{id}</c> in a route names.</summary>
/// <param name="Name">Its property in the log.</param>
internal sealed record Subject(string Name, string ExampleId)
{
    public static Subject Task { get; } = new("Task", "sample-1");

    public static Subject Robot { get; } = new("Robot", "robot-1");

    public static Subject Vehicle { get; } = new("Robot", "vehicle-1");

    public static Subject Zone { get; } = new("Zone", "lift-west");
}

/// <summary>Swagger UI groups operations by who uses them.</summary>
internal static class Audience
{
    public const string Wards = "Wards";
    public const string Robots = "Robots";
    public const string Observers = "Sensors";
    public const string Staff = "Staff";
    public const string Access = "Access";

    public static IReadOnlyList<(string Name, string Description)> All { get; } =
    [
        (Wards, "Submit, follow and cancel deliveries."),
        (Robots, "Register, report and follow a route."),
        (Observers, "Blocked corridors and lifts: reported by robots, door sensors, lift controllers and staff."),
        (Staff, "The site and the fleet."),
        (Access, "Keys, roles and the audit trail."),
    ];

    public static string PositionOf(ApiDescription operation)
    {
        var audience = operation.ActionDescriptor.EndpointMetadata.OfType<ITagsMetadata>().Last().Tags[0];
        return $"{All.TakeWhile(other => other.Name != audience).Count()}";
    }
}
