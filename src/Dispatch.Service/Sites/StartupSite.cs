using System.Security.Cryptography;
using System.Text;
using Dispatch.Fleet.Commands.Sites;
using Dispatch.Fleet.Rows;
using Dispatch.Formats.Sites;
using Dispatch.Planning.Sites;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Sites;

/// <summary>The site from the file that the service is started with.</summary>
internal static class StartupSite
{
    /// <summary>Stores the site, unless the last start had the same one. So a restart keeps a site that staff have sent since.</summary>
    /// <returns>Whether this site is the one in use afterwards.</returns>
    public static Task<bool> ApplyAsync(FleetStore store, Site site)
    {
        var json = SiteJson.Write(site);
        var hash = HashOf(json);
        var untaggedHash = HashOf(SiteJson.Write(WithoutNoWaitingTags(site)));
        return store.WriteAsync(fleet =>
        {
            if (IsToBeStored(fleet.State.StoredSite, hash, untaggedHash))
            {
                fleet.Execute(new ReplaceSite(site, hash));
            }

            var siteInUse = fleet.State.StoredSite!.Site;
            return json == SiteJson.Write(siteInUse);
        });
    }

    private static bool IsToBeStored(SiteRow? stored, string hash, string untaggedHash)
    {
        if (stored is null)
        {
            return true;
        }

        if (stored.StartupHash == hash)
        {
            return false;
        }

        // An earlier release imported the same map without the tags. They are no reason to drop a site that staff have sent since.
        var differsOnlyInTags = stored.StartupHash == untaggedHash;
        return !differsOnlyInTags || HashOf(SiteJson.Write(stored.Site)) == untaggedHash;
    }

    private static Site WithoutNoWaitingTags(Site site)
    {
        var nodes = site.Nodes.Select(node => node with { Tags = [.. node.Tags.Where(tag => tag != NodeTags.NoWaiting)] });
        return site with { Nodes = [.. nodes] };
    }

    private static string HashOf(string json) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(json)));
}
