using Dispatch.Fleet.Changes;
using Dispatch.Formats;
using Dispatch.Planning;
using Dispatch.Service.Events;
using Dispatch.Service.Requests;

namespace Dispatch.Service.Webhooks;

/// <param name="Url">Where events are posted: http or https.</param>
/// <param name="Id">A name for it; one is made up by default.</param>
/// <param name="Types">Event types or their beginnings; all by default.</param>
internal sealed record WebhookRequest(string Url, string? Id = null, IReadOnlyList<string>? Types = null) : IRequest<WebhookRequest>
{
    public const string ExampleId = "pager";

    private const int LongestUrl = 2000;

    public static string Example =>
        $$"""{ "id": "{{ExampleId}}", "url": "https://pager.invalid/dispatch", "types": ["task.late", "alert"] }""";

    public static WebhookRequest Read(JsonFields fields) =>
        new(fields.Text("url"), fields.OptionalText("id"), fields.OptionalTexts("types"));

    public IEnumerable<InputFault> Faults()
    {
        if (Url.Length > LongestUrl || Url.Any(char.IsControl) || !Uri.TryCreate(Url, UriKind.Absolute, out var url) || !IsWebAddress(url))
        {
            yield return new("url", $"must be an http or https URL of at most {LongestUrl} characters");
        }
        else if (url.UserInfo.Length > 0)
        {
            yield return new("url", "must hold no user name or password: the signature tells the receiver who is calling");
        }

        if (new TypeFilter(Types ?? []).Fault is { } cause)
        {
            yield return new("types", cause);
        }

        foreach (var fault in Id is null ? [] : Ids.Check("id", Id))
        {
            yield return fault;
        }
    }

    private static bool IsWebAddress(Uri url) =>
        url is { Scheme: "http" or "https", HostNameType: UriHostNameType.Dns or UriHostNameType.IPv4 or UriHostNameType.IPv6 };
}
