namespace Dispatch.EndToEnd.Tests;

public sealed class ReplayTests : IDisposable
{
    private readonly string list = Path.GetTempFileName();

    public void Dispose() => File.Delete(list);

    [Fact]
    public async Task A_list_is_scored_once_its_time_zone_is_stated()
    {
        await File.WriteAllTextAsync(list, "From;To;Time\nPharmacy;ward-1n5;25.03.2026 08:00\nward-2n5;pharmacy;25.03.2026 09:00\n");
        string[] command = ["replay", list, "--site", TestFiles.InRepository("samples/sites/hospital.json"), "--robots", "2"];

        await using var refused = DispatchProcess.Start(command);
        Assert.Equal(1, await refused.WaitForExitAsync());

        await using var replay = DispatchProcess.Start([.. command, "--time-zone", "Europe/Amsterdam"]);
        Assert.Equal(0, await replay.WaitForExitAsync());
        Assert.Matches(@" 2 +\d+\.\d\d%", replay.Output);
    }
}
