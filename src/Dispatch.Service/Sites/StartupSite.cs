using System.Security.Cryptography;
using System.Text;
using Dispatch.Fleet.Commands.Sites;
using Dispatch.Formats.Sites;
using Dispatch.Planning.Sites;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Sites;

/// <summary>The site from the file that the service is started with.</summary>
internal static class StartupSite
{
    /// <summary>Stores the site, unless the last start had the same one. So a restart does not undo a site that staff have sent since.</summary>
    /// <returns>Whether this site is now the one in use.</returns>
    public static Task<bool> ApplyAsync(FleetStore store, Site site)
    {
        var json = SiteJson.Write(site);
        var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(json)));
        return store.WriteAsync(fleet =>
        {
            if (hash != fleet.State.StoredSite?.StartupHash)
            {
                fleet.Execute(new ReplaceSite(site, hash));
            }

            return json == SiteJson.Write(fleet.State.StoredSite!.Site);
        });
    }
}
