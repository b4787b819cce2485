using Dispatch.Fleet.Rows;
using Dispatch.Formats;
using Dispatch.Service.Requests;

namespace Dispatch.Service.Zones;

/// <param name="Until">When it reopens, with an offset. Give this or <c>forSeconds</c>.</param>
/// <param name="ForSeconds">How long from now it stays closed.</param>
/// <param name="Reason">Shown to the wards whose tasks wait for it; up to 200 characters.</param>
internal sealed record ClosureRequest(DateTimeOffset? Until = null, double? ForSeconds = null, string? Reason = null)
    : IRequest<ClosureRequest>
{
    private const int MaxReasonLength = 200;

    public static string Example => """{ "forSeconds": 3600, "reason": "floor repairs" }""";

    public static ClosureRequest Read(JsonFields fields)
    {
        var until = fields.OptionalTime("until")?.ToStoredPrecision();
        var forSeconds = fields.Within("forSeconds", fields.OptionalNumber("forSeconds"), min: 1, max: int.MaxValue);
        var reason = fields.OptionalText("reason");

        var hasExactlyOneEnd = until.HasValue != forSeconds.HasValue;
        var endHasFault = fields.HasFault("until") || fields.HasFault("forSeconds");
        if (!hasExactlyOneEnd && !endHasFault)
        {
            fields.Fault("until", "give either this or forSeconds");
        }

        if (reason is not null && !IsOneShortLine(reason))
        {
            fields.Fault("reason", $"must be one line of at most {MaxReasonLength} characters");
        }

        return new ClosureRequest(until, forSeconds, reason);
    }

    public DateTimeOffset EndsAt(DateTimeOffset now) => Until ?? now.AddSeconds(ForSeconds ?? 0).ToStoredPrecision();

    private static bool IsOneShortLine(string text) => text.Length <= MaxReasonLength && !text.Any(char.IsControl);
}
