using System.Text.Json;
using Dispatch.Planning;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;

namespace Dispatch.Service.Http;

/// <summary>Answers a request with problem details, which is how the API reports every error.</summary>
internal static class Problems
{
    public const string MediaType = "application/problem+json";

    private const int MaxFaultsInDetail = 20;
    private const int MaxFaultsInErrors = 1000;

    /// <summary>Puts the first faults into one line, and counts the rest.</summary>
    public static string Describe(IReadOnlyList<InputFault> faults)
    {
        var detail = string.Join("; ", faults.Take(MaxFaultsInDetail));
        var leftOut = faults.Count - MaxFaultsInDetail;
        if (leftOut > 0)
        {
            detail += $"; and {leftOut} more";
        }

        return detail;
    }

    public static Task WriteAsync(HttpContext context, int status, IReadOnlyList<InputFault> faults)
    {
        var response = context.Response;
        response.StatusCode = status;
        if (status == StatusCodes.Status429TooManyRequests)
        {
            response.Headers.RetryAfter = "1";
        }
        else if (status == StatusCodes.Status401Unauthorized)
        {
            response.Headers.WWWAuthenticate = "Bearer";
        }

        var title = ReasonPhrases.GetReasonPhrase(status);
        var problem = new Problem("about:blank", title, status, Describe(faults), CausesByField(faults));
        return response.WriteAsJsonAsync(problem, options: (JsonSerializerOptions?)null, MediaType);
    }

    private static Dictionary<string, string[]> CausesByField(IReadOnlyList<InputFault> faults)
    {
        var fields = faults.Take(MaxFaultsInErrors).GroupBy(fault => fault.Field, fault => fault.Cause);
        return fields.ToDictionary(field => field.Key, field => field.ToArray());
    }
}
