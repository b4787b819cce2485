namespace Dispatch.Service.Reports;

/// <param name="MedianMinutes">From being ready to being delivered; null if nothing was.</param>
internal sealed record Period(DateTimeOffset From, int Delivered, int OnTime, double? MedianMinutes, double? LongestMinutes);
