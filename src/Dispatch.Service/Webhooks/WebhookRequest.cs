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

    private const int MaxUrlLength = 2000;

    public static string Example =>
        $$"""{ "id": "{{ExampleId}}", "url": "https://pager.invalid/dispatch", "types": ["task.late", "alert"] }""";

    public static WebhookRequest Read(JsonFields fields) =>
        new(fields.Text("url"), fields.OptionalText("id"), fields.OptionalTexts("types"));

    /// <summary>What is wrong with a request that is well formed.</summary>
    public List<InputFault> FindFaults()
    {
        List<InputFault> faults = [];
        var url = ParseWebAddress(Url);
        if (url is null)
        {
            faults.Add(new InputFault("url", $"must be an http or https URL of at most {MaxUrlLength} characters"));
        }
        else if (url.UserInfo.Length > 0)
        {
            faults.Add(new InputFault("url", "must hold no user name or password: the signature tells the receiver who is calling"));
        }

        if (new EventTypeFilter(Types ?? []).FindFault() is { } cause)
        {
            faults.Add(new InputFault("types", cause));
        }

        if (Id is not null)
        {
            faults.AddRange(Ids.Check("id", Id));
        }

        return faults;
    }

    /// <returns>Null unless the text is an http or https URL with a host.</returns>
    private static Uri? ParseWebAddress(string text)
    {
        var isOneShortLine = text.Length <= MaxUrlLength && !text.Any(char.IsControl);
        if (!isOneShortLine || !Uri.TryCreate(text, UriKind.Absolute, out var url))
        {
            return null;
        }

        var isHttp = url.Scheme is "http" or "https";
        var hasHost = url.HostNameType is UriHostNameType.Dns or UriHostNameType.IPv4 or UriHostNameType.IPv6;
        return isHttp && hasHost ? url : null;
    }
}
