using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Service.Http;

/// <summary>Sets up routing and the API's JSON.</summary>
internal static class HttpSetup
{
    public static void AddHttp(this IServiceCollection services)
    {
        services.AddRouting();
        services.ConfigureHttpJsonOptions(options => ApiJson.Configure(options.SerializerOptions));

        // Without this, a parameter that cannot be bound gives an empty 400, and the error boundary could not name the parameter.
        services.Configure<RouteHandlerOptions>(options => options.ThrowOnBadRequest = true);
    }
}
