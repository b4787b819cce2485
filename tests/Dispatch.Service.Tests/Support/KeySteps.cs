namespace Dispatch.Service.Tests;

internal static class KeySteps
{
    /// <summary>Has the admin make a key, and sends the requests that follow with it.</summary>
    public static async Task<string> BecomeAsync(this TestService service, string role, string subject = null, string id = null)
    {
        service.Key = TestService.AdminKey;
        return service.Key = (await service.PostAsync("keys", new { id, role, subject })).Succeeded()["key"];
    }
}
