using System.Reflection;
using Dispatch.Service.Limiting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Service.OperationsPage;

/// <summary>Serves the operations page from the program's own resources. The files hold no data, so they need no key.</summary>
internal static class PageEndpoints
{
    private const string ResourcePrefix = "page/";

    private const string ContentPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

    private static readonly Assembly Resources = typeof(PageEndpoints).Assembly;

    public static void MapPage(this IEndpointRouteBuilder app)
    {
        var files = Resources.GetManifestResourceNames().Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal));

        // Serving a file costs no more than refusing it, and a limit could keep staff from signing in.
        var page = app.MapGroup("").WithMetadata(new NeverLimited());
        foreach (var file in files)
        {
            page.MapGet(PathOf(file), (HttpResponse response) => Serve(file, response)).ExcludeFromDescription();
        }
    }

    private static string PathOf(string name) => name == $"{ResourcePrefix}index.html" ? "/" : $"/{name}";

    private static FileStreamHttpResult Serve(string name, HttpResponse response)
    {
        response.Headers.ContentSecurityPolicy = ContentPolicy;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.CacheControl = "no-cache";
        return TypedResults.Stream(Resources.GetManifestResourceStream(name)!, MediaTypeOf(name));
    }

    private static string MediaTypeOf(string name) => Path.GetExtension(name) switch
    {
        ".html" => "text/html; charset=utf-8",
        ".css" => "text/css; charset=utf-8",
        ".svg" => "image/svg+xml",
        _ => "text/javascript; charset=utf-8",
    };
}
