namespace Dispatch.EndToEnd.Tests;

public sealed class ExperimentTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("dispatch-experiment-");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public async Task A_study_prints_a_table_and_writes_its_files()
    {
        await using var dispatch = DispatchProcess.Start(
            ["experiment", "prediction", "--seeds", "2", "--loads", "10", "--cells", "700/200", "--out", folder.FullName]);

        Assert.Equal(0, await dispatch.WaitForExitAsync());
        Assert.Contains("multi-step", dispatch.Output);
        Assert.DoesNotContain('\u001b', dispatch.Output + dispatch.Errors);
        Assert.Equal(
            ["prediction-cells.csv", "prediction-runs.csv", "prediction.html"],
            folder.GetFiles().Select(file => file.Name).Order(StringComparer.Ordinal));
        Assert.Equal(1 + (2 * 3 * 2), File.ReadLines(Path.Combine(folder.FullName, "prediction-runs.csv")).Count());
    }

    [Fact]
    public async Task A_site_s_warnings_are_printed_with_its_file()
    {
        var site = Path.Combine(folder.FullName, "site.json");
        var hospital = await File.ReadAllTextAsync(TestFiles.InRepository("samples/sites/hospital.json"));
        await File.WriteAllTextAsync(site, hospital.Replace("\"nodes\"", "\"speedLimit\": 1, \"nodes\""));

        await using var dispatch = DispatchProcess.Start(
            ["experiment", "prediction", "--site", site, "--seeds", "1", "--loads", "2", "--cells", "700/200", "--out", folder.FullName]);

        Assert.Equal(0, await dispatch.WaitForExitAsync());
        Assert.Contains($"Warning: {site}: Dispatch does not use these keys", dispatch.Errors);
    }

    [Fact]
    public async Task The_sensor_study_runs_on_generated_files()
    {
        var scenarios = Path.Combine(folder.FullName, "scenarios");
        var site = TestFiles.InRepository("samples/sites/hospital.json");
        await using var generate = DispatchProcess.Start(
            ["generate", site, "--out", scenarios, "--seeds", "2", "--tasks", "5", "--closures", "1", "--hold-ups", "1"]);
        Assert.Equal(0, await generate.WaitForExitAsync());

        await using var dispatch = DispatchProcess.Start(["experiment", "sensors", "--scenario", scenarios, "--out", folder.FullName]);

        Assert.Equal(0, await dispatch.WaitForExitAsync());
        Assert.Contains("lift-west", dispatch.Output);
        Assert.Equal(
            ["sensors-runs.csv", "sensors-zones.csv", "sensors.html"],
            folder.GetFiles().Select(file => file.Name).Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("sensors --scenario days --seeds 2", "--seeds: is for generated scenarios")]
    [InlineData("sensors --policies static,adaptive", "--policies: sensors compares zones under one policy")]
    [InlineData("scarce --scenario days", "--scenario: applies only to sensors")]
    [InlineData("scarse", "'scarse': is not a study; choose from scarce, frequent")]
    [InlineData("scarce --cells 700", "--cells: must be mean seconds free and blocked")]
    [InlineData("scarce --max-late 5", "--max-late: applies only to fleet-size")]
    public async Task A_mistake_is_named_before_anything_runs(string arguments, string message)
    {
        await using var dispatch = DispatchProcess.Start(["experiment", .. arguments.Split(' '), "--out", folder.FullName]);

        Assert.Equal(1, await dispatch.WaitForExitAsync());
        Assert.Contains(message, dispatch.Errors);
        Assert.Empty(folder.GetFiles());
    }
}
