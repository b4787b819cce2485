namespace Dispatch.Service.Tests;

public class ReportTests
{
    [Theory, ClassData<BothDatabases>]
    public async Task The_report_counts_waits_deliveries_and_time_carrying(Db db)
    {
        await using var service = await TestService.StartAsync(db, settings: "RobotTimeoutSeconds=9999");
        await service.CarryAsync("r1", "t1", "f1-c3", "ward-1n1");
        await service.ObserveAsync("corridor-1-west", blocked: true, "r1");
        service.Advance(180);
        await service.ObserveAsync("corridor-1-west", blocked: false, "r1");
        await service.DriveAsync("r1");

        var report = (await service.GetAsync("report?hours=1")).Succeeded();

        Assert.Equal(("corridor-1-west", 3), (report["zones.0.zone"], report.Number("zones.0.waitedMinutes")));
        Assert.Equal((1, 3), (report.Number("periods.11.onTime"), report.Number("periods.11.medianMinutes")));
        Assert.Equal(180.0 / 3600, report.Number("robots.0.carryingShare"), 1e-9);
    }
}
