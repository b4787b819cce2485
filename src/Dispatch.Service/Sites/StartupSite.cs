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
    /// <summary>Stores the site, unless the last start had the same one. So a restart keeps a site that staff have sent since.</summary>
    /// <returns>Whether this site is the one in use afterwards.</returns>
    public static Task<bool> ApplyAsync(FleetStore store, Site site)
    {
        var json = SiteJson.Write(site);
        var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(json)));
        return store.WriteAsync(fleet =>
        {
            var isSameAsAtLastStart = hash == fleet.State.StoredSite?.StartupHash;
            if (!isSameAsAtLastStart)
            {
                fleet.Execute(new ReplaceSite(site, hash));
            }

            var siteInUse = fleet.State.StoredSite!.Site;
            return json == SiteJson.Write(siteInUse);
        });
    }
}
