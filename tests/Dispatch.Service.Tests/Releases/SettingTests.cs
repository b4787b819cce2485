using System.Text.Json;
using Dispatch.Planning;

namespace Dispatch.Service.Tests.Releases;

/// <summary>Every setting of a release is still read.</summary>
public class SettingTests
{
    [Theory, ClassData<EachRelease>]
    public async Task A_bad_value_is_refused_in_the_words_of_the_release(string commit)
    {
        List<string> losses = [];
        foreach (var refusal in new Release(commit).ReadJson("settings.json")["refused"].AsArray())
        {
            var todaysFaults = await FaultsAsync(EnvironmentNames.ToConfiguration(refusal["settings"]));
            foreach (var fault in refusal["faults"].Deserialize<string[]>())
            {
                if (!todaysFaults.Exists(todays => StillSays(todays, fault)))
                {
                    losses.Add($"\"{fault}\" has become \"{string.Join("; ", todaysFaults)}\"");
                }
            }
        }

        Release.AssertKept(losses);
    }

    [Theory, ClassData<EachRelease>]
    public async Task A_setting_that_takes_any_text_is_not_logged_as_unknown(string commit)
    {
        const string neverASetting = "Dispatch__Oidc__Colour";
        var names = new Release(commit).ReadJson("settings.json")["freeText"].Deserialize<string[]>();
        var settings = names.Append(neverASetting).ToDictionary(EnvironmentNames.ToConfiguration, _ => "text");

        await using var service = await TestService.StartAsync(Db.Sqlite, setup => setup with { Settings = settings });

        var warnings = service.Log.Split('\n').Where(line => line.Contains("is not a setting", StringComparison.Ordinal));
        Assert.Contains(neverASetting, Assert.Single(warnings));
    }

    [Fact]
    public async Task A_setting_that_is_not_read_gives_no_fault()
    {
        var settings = new Dictionary<string, string> { ["Dispatch:Colour"] = "?", ["Serilog:MinimumLevel:Default"] = "Error" };

        Assert.Empty(await FaultsAsync(settings));
    }

    [Theory]
    [InlineData("Mode: must be one of a, b, c, not '?'", true)]
    [InlineData("Mode: must be one of a, not '?'", false)]
    [InlineData("Kind: must be one of a, b, not '?'", false)]
    public void A_message_may_gain_a_choice_and_lose_nothing(string todays, bool expected) =>
        Assert.Equal(expected, StillSays(todays, "Mode: must be one of a, b, not '?'"));

    private static bool StillSays(string todays, string released) => !Clauses(released).Except(Clauses(todays)).Any();

    private static string[] Clauses(string message) => message.Split([", ", ": "], StringSplitOptions.None);

    /// <returns>No faults if the service starts.</returns>
    private static async Task<List<string>> FaultsAsync(Dictionary<string, string> settings)
    {
        var folder = Directory.CreateTempSubdirectory("dispatch-settings-");
        var setup = new ServiceSetup
        {
            Urls = "http://127.0.0.1:0",
            DataDirectory = folder.FullName,
            Settings = settings,
            ReadEnvironment = false,
        };
        try
        {
            await using var app = await DispatchService.StartAsync(setup);
            await app.StopAsync();
            return [];
        }
        catch (InvalidInputException refusal)
        {
            return [.. refusal.Faults.Select(fault => fault.ToString())];
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
