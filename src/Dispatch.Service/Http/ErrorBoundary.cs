using System.Text.RegularExpressions;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;
using Dispatch.Service.Callers;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace Dispatch.Service.Http;

/// <summary>Turns every failure of a request into problem details. Requests that succeed, polls among them, are not logged.</summary>
internal sealed partial class ErrorBoundary(RequestDelegate next, ILogger<ErrorBoundary> logger)
{
    public async Task InvokeAsync(HttpContext context)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: Status404NotFound or Status405MethodNotAllowed } response)
            {
                var cause = response.StatusCode == Status404NotFound
                    ? "no route has this path; /swagger lists them"
                    : $"takes only {response.Headers.Allow}";
                await Problems.WriteAsync(context, response.StatusCode, [new("path", cause)]);
            }
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            // Nobody is left to answer.
        }
        catch (Exception failure) when (!context.Response.HasStarted)
        {
            var (status, faults) = Explain(failure);
            Log(context, failure, status, faults);
            if (status == Status503ServiceUnavailable)
            {
                context.Response.Headers.RetryAfter = "2";
            }

            await Problems.WriteAsync(context, status, faults);
        }
    }

    private static (int Status, IReadOnlyList<InputFault> Faults) Explain(Exception failure) => failure switch
    {
        RefusalException refusal => (refusal.Status, refusal.Faults),
        NotFoundException missing => (Status404NotFound, [missing.Fault]),
        RevokedKeyException => (Status401Unauthorized, [RevokedKeyException.Fault]),
        InvalidInputException invalid => (Status422UnprocessableEntity, invalid.Faults),
        WrongStateException wrong => (Status409Conflict, wrong.Conflicts),
        BadHttpRequestException bad when UnboundParameter().Match(bad.Message) is { Success: true } match =>
            (bad.StatusCode,
                [new(match.Groups["name"].Value.ToLowerInvariant()[..1] + match.Groups["name"].Value[1..], Expectation(match))]),
        BadHttpRequestException bad => (bad.StatusCode, [new("body", bad.Message)]),
        _ when Database.IsFailure(failure) =>
            (Status503ServiceUnavailable, [new("database", "is not answering: send the request again shortly")]),
        _ => (Status500InternalServerError, [new("service", "failed unexpectedly; its log has the cause")]),
    };

    private static string Expectation(Match unbound) => unbound.Groups["type"].Value switch
    {
        "bool" => "must be true or false",
        "int" or "long" => "must be a whole number",
        _ => "must be a number",
    };

    private void Log(HttpContext context, Exception failure, int status, IReadOnlyList<InputFault> faults)
    {
        var subject = context.GetEndpoint()?.Metadata.GetMetadata<Subject>();
        using var scope = subject is null
            ? null
            : logger.BeginScope(new Dictionary<string, object?> { [subject.Name] = context.Request.RouteValues["id"] });
        if (status == Status500InternalServerError)
        {
            Failed(failure, context.Request.Method, context.Request.Path);
        }
        else if (status != Status503ServiceUnavailable && !HttpMethods.IsGet(context.Request.Method))
        {
            var detail = Problems.Describe(faults);
            Refused(context.Request.Method, context.Request.Path, status, detail);
        }
    }

    // The framework's binder reports a bad query value only in prose.
    [GeneratedRegex("""^Failed to bind parameter "(Nullable<)?(?<type>\w+)>? (?<name>\w+)" """)]
    private static partial Regex UnboundParameter();

    [LoggerMessage(LogLevel.Information, "Refused {Method:l} {Path} with {Status}: {Detail}")]
    private partial void Refused(string method, PathString path, int status, string detail);

    [LoggerMessage(LogLevel.Error, "{Method:l} {Path} failed")]
    private partial void Failed(Exception failure, string method, PathString path);
}
