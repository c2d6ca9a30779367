using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;

namespace SupplyGrains.Server;

/// <summary>Mutual TLS. A member of the cluster is whoever holds a certificate from the cluster's own authority.</summary>
internal sealed class ClusterTls(X509Certificate2 certificate, X509Certificate2Collection authorities)
{
    /// <summary>Reads ca.crt, tls.crt and tls.key, the layout of a Kubernetes secret.</summary>
    public static ClusterTls Load(string folder)
    {
        const string Remedy = "The folder must hold ca.crt, tls.crt and tls.key in PEM form; deploy/make-secrets.sh makes them.";
        try
        {
            X509Certificate2Collection authorities = [];
            authorities.ImportFromPemFile(Path.Combine(folder, "ca.crt"));
            using var pem = X509Certificate2.CreateFromPemFile(Path.Combine(folder, "tls.crt"), Path.Combine(folder, "tls.key"));

            // Windows does TLS only with a key that was imported.
            var tls = new ClusterTls(X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), null), authorities);
            using var chain = new X509Chain { ChainPolicy = tls.Policy() };
            return chain.Build(pem) ? tls : throw new BadInputException(
                new Place(Path.Combine(folder, "tls.crt")),
                $"ca.crt does not vouch for this certificate ({string.Join(", ", chain.ChainStatus.Select(status => status.StatusInformation.Trim()))}). Use a current certificate that it has signed.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new BadInputException($"--tls {folder}: {error.Message} {Remedy}");
        }
    }

    public void Configure(TlsOptions options)
    {
        options.LocalCertificate = certificate;
        options.RemoteCertificateMode = options.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;

        // Silos are found by addresses that change, so a certificate's names say nothing.
        options.RemoteCertificateValidation = (_, _, errors) => (errors & ~SslPolicyErrors.RemoteCertificateNameMismatch) == SslPolicyErrors.None;
        options.OnAuthenticateAsServer = (_, server) => ((SslServerAuthenticationOptions)server.SslServerAuthenticationOptions).CertificateChainPolicy = Policy();
        options.OnAuthenticateAsClient = (_, client) =>
        {
            client.TargetHost = "supplygrains";
            ((SslClientAuthenticationOptions)client.SslClientAuthenticationOptions).CertificateChainPolicy = Policy();
        };
    }

    private X509ChainPolicy Policy()
    {
        var policy = new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck, DisableCertificateDownloads = true };
        policy.CustomTrustStore.AddRange(authorities);
        return policy;
    }
}
