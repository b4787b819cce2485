using Dispatch.Service.Access;
using Dispatch.Service.Alerts;
using Dispatch.Service.Events;
using Dispatch.Service.Http;
using Dispatch.Service.Reports;
using Dispatch.Service.Robots;
using Dispatch.Service.Sites;
using Dispatch.Service.Tasks;
using Dispatch.Service.Vehicles;
using Dispatch.Service.Webhooks;
using Dispatch.Service.Zones;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Service;

/// <summary>Lists the API's features. Each maps its own routes, in the <c>…Endpoints</c> classes of its folder.</summary>
internal static class ApiRoutes
{
    public static void MapApi(this IEndpointRouteBuilder app)
    {
        var api = app.MapGroup(Api.Prefix)
            .ProducesProblem(StatusCodes.Status400BadRequest)
            .ProducesProblem(StatusCodes.Status401Unauthorized)
            .ProducesProblem(StatusCodes.Status403Forbidden)
            .ProducesProblem(StatusCodes.Status429TooManyRequests)
            .ProducesProblem(StatusCodes.Status503ServiceUnavailable);

        // The OpenAPI document lists each audience's routes in this order.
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
}
