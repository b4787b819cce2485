namespace Dispatch.Service.Tests;

internal static class HostSettings
{
    /// <summary>Adds settings from outside the <c>Dispatch</c> section, each as <c>name=value</c>.</summary>
    public static ServiceSetup WithHostSettings(this ServiceSetup setup, params string[] settings)
    {
        var all = new Dictionary<string, string>(setup.Settings);
        foreach (var setting in settings.Select(setting => setting.Split('=', 2)))
        {
            all[setting[0]] = setting[1];
        }

        return setup with { Settings = all };
    }
}
