using Dispatch.Planning;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace Dispatch.Service.Http;

/// <summary>
/// Middleware that answers every failure of a request with the API's error body (problem details). Requests that succeed, polls among them,
/// are not logged.
/// </summary>
internal sealed partial class ErrorBoundary(RequestDelegate next, ILogger<ErrorBoundary> logger)
{
    public async Task InvokeAsync(HttpContext context)
    {
        try
        {
            await next(context);
            await ExplainUnmatchedRouteAsync(context);
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            // The client has gone, so there is nobody to answer.
        }
        catch (Exception failure) when (!context.Response.HasStarted)
        {
            var answer = ErrorAnswer.To(failure);
            Log(context, failure, answer);
            if (answer.Status == Status503ServiceUnavailable)
            {
                context.Response.Headers.RetryAfter = "2";
            }

            await Problems.WriteAsync(context, answer.Status, answer.Faults);
        }
    }

    /// <summary>Routing answers an unknown path or method with a status alone. This adds the body.</summary>
    private static Task ExplainUnmatchedRouteAsync(HttpContext context)
    {
        var response = context.Response;
        var cause = response.StatusCode switch
        {
            Status404NotFound => "no route has this path; /swagger lists them",
            Status405MethodNotAllowed => $"takes only {response.Headers.Allow}",
            _ => null,
        };
        if (cause is null || response.HasStarted)
        {
            return Task.CompletedTask;
        }

        return Problems.WriteAsync(context, response.StatusCode, [new InputFault("path", cause)]);
    }

    /// <summary>Logs bugs and refused writes. A failing database is logged by the store, once and not for each request.</summary>
    private void Log(HttpContext context, Exception failure, ErrorAnswer answer)
    {
        using var scope = BeginPathIdScope(context);
        var request = context.Request;
        if (answer.Status == Status500InternalServerError)
        {
            LogFailed(failure, request.Method, request.Path);
        }
        else if (answer.Status != Status503ServiceUnavailable && !HttpMethods.IsGet(request.Method))
        {
            var detail = Problems.Describe(answer.Faults);
            LogRefused(request.Method, request.Path, answer.Status, detail);
        }
    }

    /// <summary>Adds the id in the path to log entries, under a name such as <c>Task</c> or <c>Robot</c>.</summary>
    private IDisposable? BeginPathIdScope(HttpContext context)
    {
        var idKind = context.GetEndpoint()?.Metadata.GetMetadata<PathIdKind>();
        if (idKind is null)
        {
            return null;
        }

        return logger.BeginScope(new Dictionary<string, object?> { [idKind.Name] = context.Request.RouteValues["id"] });
    }

    [LoggerMessage(LogLevel.Information, "Refused {Method:l} {Path} with {Status}: {Detail}", EventName = "Refused")]
    private partial void LogRefused(string method, PathString path, int status, string detail);

    [LoggerMessage(LogLevel.Error, "{Method:l} {Path} failed", EventName = "Failed")]
    private partial void LogFailed(Exception failure, string method, PathString path);
}
