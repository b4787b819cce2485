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

    [Fact]
    public async Task A_refusal_names_the_flag_to_add_and_what_is_left_out_is_printed()
    {
        await File.WriteAllTextAsync(list, "Van;Naar;Code;First round;Bed\npharmacy;ward-1n5;P1;09:00;4\nTotaal;;;;1\n");
        string[] command = ["replay", list, "--site", TestFiles.InRepository("samples/sites/hospital.json"), "--robots", "2"];

        await using var refused = DispatchProcess.Start(command);
        Assert.Equal(1, await refused.WaitForExitAsync());
        Assert.Contains("--ignore-column 'First round'", refused.Errors);

        string[] flags = ["--ignore-column", "First round", "--map-column", "Code:priority", "--map-priority", "P1:stat"];
        await using var replay = DispatchProcess.Start([.. command, .. flags, "--ignore-column", "Absent"]);
        Assert.Equal(0, await replay.WaitForExitAsync());
        Assert.All(
            ["Read 'P1' as stat", "Left out: row 3: 'Totaal, 1' is a total", "Left out: column 5: 'Bed'", "Warning: --ignore-column"],
            line => Assert.Contains(line, replay.Errors));
    }
}
