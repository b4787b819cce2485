namespace Dispatch.Service.Tests;

/// <summary>Steps for a service with one webhook, <c>a</c>, which is sent each task that is queued.</summary>
internal static class WebhookSteps
{
    private static readonly string[] Queued = ["task.queued"];

    public static Task<TestService> StartLeadingAsync(Db db, params string[] settings) =>
        TestService.StartAsync(db, setup => setup with { PlansInBackground = true }, settings);

    public static async Task<Answer> AddWebhookAsync(this TestService service, Receiver receiver, string id = "a") =>
        (await service.PostAsync("webhooks", new { id, url = receiver.Url, types = Queued })).Succeeded();

    /// <returns>The list of webhooks, once this field of the first has the value.</returns>
    public static async Task<Answer> WebhookShowsAsync(this TestService service, string field, string value)
    {
        Answer list = null;
        await service.EventuallyAsync(async () =>
        {
            list = await service.GetAsync("webhooks");
            return list[$"items.0.{field}"] == value;
        });
        return list;
    }

    public static Task<Answer> WebhookFailuresAsync(this TestService service, int count) =>
        service.WebhookShowsAsync("failuresInARow", $"{count}");

    /// <summary>Lets time pass until the receiver has had so many requests.</summary>
    public static Task AdvanceUntilReceivedAsync(this TestService service, Receiver receiver, int count) => service.EventuallyAsync(() =>
    {
        service.Advance(1);
        return Task.FromResult(receiver.Requests.Count >= count);
    });
}
