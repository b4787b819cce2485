using System.Text.Json;
using Dispatch.Planning;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;

namespace Dispatch.Service.Http;

/// <summary>RFC 9457 problem details.</summary>
/// <param name="Detail">The faults in words, each as <c>field: cause</c>.</param>
/// <param name="Errors">The causes, by field.</param>
internal sealed record Problem(string Type, string Title, int Status, string Detail, IReadOnlyDictionary<string, string[]> Errors);

internal static class Problems
{
    public const string MediaType = "application/problem+json";

    private const int MostFaultsInDetail = 20;
    private const int MostFaults = 1000;

    public static string Describe(IReadOnlyList<InputFault> faults) =>
        string.Join("; ", faults.Take(MostFaultsInDetail))
            + (faults.Count > MostFaultsInDetail ? $"; and {faults.Count - MostFaultsInDetail} more" : "");

    public static Task WriteAsync(HttpContext context, int status, IReadOnlyList<InputFault> faults)
    {
        var errors = faults.Take(MostFaults).GroupBy(fault => fault.Field, fault => fault.Cause)
            .ToDictionary(field => field.Key, field => field.ToArray());
        var problem = new Problem("about:blank", ReasonPhrases.GetReasonPhrase(status), status, Describe(faults), errors);
        context.Response.StatusCode = status;
        if (status == StatusCodes.Status429TooManyRequests)
        {
            context.Response.Headers.RetryAfter = "1";
        }
        else if (status == StatusCodes.Status401Unauthorized)
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
        }

        return context.Response.WriteAsJsonAsync(problem, (JsonSerializerOptions?)null, MediaType);
    }
}
