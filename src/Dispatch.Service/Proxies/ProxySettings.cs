using System.Net;
using System.Text.RegularExpressions;
using Dispatch.Service.Settings;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Proxies;

/// <summary>Which reverse proxies are believed, and the path under which they serve the service.</summary>
internal sealed partial class ProxySettings
{
    public ProxySettings(SettingsReader read)
    {
        TrustedProxies = [.. ReadNetworks(read, "TrustedProxies")];
        if (read.Text("PathPrefix") is not { } text)
        {
            return;
        }

        if (ParsePrefix(text) is { } prefix)
        {
            PathPrefix = prefix;
        }
        else
        {
            read.AddFault("PathPrefix", $"must be a path such as /dispatch, not '{text}'");
        }
    }

    public IReadOnlyList<IPNetwork> TrustedProxies { get; }

    /// <summary>Empty if there is none.</summary>
    public PathString PathPrefix { get; }

    /// <returns>Null for anything but a plain path. A link that began with two slashes, for one, would lead to another host.</returns>
    public static PathString? ParsePrefix(string text)
    {
        if (!PlainPath().IsMatch(text))
        {
            return null;
        }

        return PathString.FromUriComponent(text.TrimEnd('/'));
    }

    public bool Trusts(IPAddress? peer) => peer is not null && TrustedProxies.Any(network => network.Contains(peer));

    private static IEnumerable<IPNetwork> ReadNetworks(SettingsReader read, string name)
    {
        foreach (var text in read.List(name))
        {
            if (IPNetwork.TryParse(WithPrefixLength(text), out var network))
            {
                yield return network;
            }
            else
            {
                read.AddFault(name, $"must be addresses or networks, such as 127.0.0.1 or 10.0.0.0/8, not '{text}'");
            }
        }
    }

    /// <summary>Writes a single address as a network.</summary>
    private static string WithPrefixLength(string text)
    {
        if (text.Contains('/'))
        {
            return text;
        }

        var isIpv6 = text.Contains(':');
        return isIpv6 ? $"{text}/128" : $"{text}/32";
    }

    [GeneratedRegex(@"^(/(?!\.\.?(/|$))([\w.~@+=:-]|%(?!2[EeFf])[2-9A-Fa-f][0-9A-Fa-f])+)*/?$")]
    private static partial Regex PlainPath();
}
