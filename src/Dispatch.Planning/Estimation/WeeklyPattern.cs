namespace Dispatch.Planning.Estimation;

/// <summary>How a zone's blockages vary with the time of day and week.</summary>
internal sealed record WeeklyPattern(string TimeZone);
