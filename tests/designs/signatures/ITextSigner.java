import java.io.*;
import java.nio.file.*;
import java.security.*;
import java.security.cert.X509Certificate;
import java.util.*;
import org.bouncycastle.cert.jcajce.JcaCertStore;
import org.bouncycastle.cms.*;
import org.bouncycastle.cms.jcajce.JcaSimpleSignerInfoGeneratorBuilder;

/**
 * Signs PDFs with iText 2 or 5. As AutoFirma does, it appends only to a file that already has a
 * signature, unless told to, and makes the container itself.
 *
 * <p>Each line of input is an order: version, always append, page (0 for no picture), left, bottom.
 * It signs in.pdf with key.p12 into out.pdf, and answers with a line.
 */
public class ITextSigner {
    static final int ROOM = 4096;

    public static void main(String[] arguments) throws Exception {
        for (Scanner orders = new Scanner(System.in); orders.hasNext(); ) {
            int version = orders.nextInt();
            boolean append = orders.nextBoolean();
            int page = orders.nextInt(), left = orders.nextInt(), bottom = orders.nextInt();
            byte[] pdf = Files.readAllBytes(Path.of("in.pdf"));
            try (OutputStream out = new FileOutputStream("out.pdf")) {
                if (version == 2) withVersion2(pdf, out, append, page, left, bottom);
                else withVersion5(pdf, out, append, page, left, bottom);
            }
            System.out.println("signed");
        }
    }

    static void withVersion2(byte[] pdf, OutputStream out, boolean append, int page, int x, int y)
            throws Exception {
        var reader = new com.lowagie.text.pdf.PdfReader(pdf);
        append |= !reader.getAcroFields().getSignatureNames().isEmpty();
        var stamper = com.lowagie.text.pdf.PdfStamper.createSignature(reader, out, '\0', null, append);
        stamper.getWriter().addDeveloperExtension(new com.lowagie.text.pdf.PdfDeveloperExtension(
                new com.lowagie.text.pdf.PdfName("ESIC"), com.lowagie.text.pdf.PdfWriter.PDF_VERSION_1_7, 1));
        var look = stamper.getSignatureAppearance();
        look.setAcro6Layers(true);
        look.setLayer2Text("Signed with iText 2");
        if (page > 0) look.setVisibleSignature(new com.lowagie.text.Rectangle(x, y, x + 120, y + 60), page, null);
        look.setCryptoDictionary(new com.lowagie.text.pdf.PdfSignature(
                com.lowagie.text.pdf.PdfName.ADOBE_PPKLITE, com.lowagie.text.pdf.PdfName.ADBE_PKCS7_DETACHED));
        var contents = com.lowagie.text.pdf.PdfName.CONTENTS;
        look.preClose(new HashMap<>(Map.of(contents, 2 * ROOM + 2)));
        var filled = new com.lowagie.text.pdf.PdfDictionary();
        byte[] signed = Arrays.copyOf(container(look.getRangeStream()), ROOM);
        filled.put(contents, new com.lowagie.text.pdf.PdfString(signed).setHexWriting(true));
        look.close(filled);
    }

    static void withVersion5(byte[] pdf, OutputStream out, boolean append, int page, int x, int y)
            throws Exception {
        var reader = new com.itextpdf.text.pdf.PdfReader(pdf);
        append |= !reader.getAcroFields().getSignatureNames().isEmpty();
        var look = com.itextpdf.text.pdf.PdfStamper.createSignature(reader, out, '\0', null, append)
                .getSignatureAppearance();
        look.setLayer2Text("Signed with iText 5");
        if (page > 0) look.setVisibleSignature(new com.itextpdf.text.Rectangle(x, y, x + 120, y + 60), page, null);
        look.setCryptoDictionary(new com.itextpdf.text.pdf.PdfSignature(
                com.itextpdf.text.pdf.PdfName.ADOBE_PPKLITE, com.itextpdf.text.pdf.PdfName.ADBE_PKCS7_DETACHED));
        var contents = com.itextpdf.text.pdf.PdfName.CONTENTS;
        look.preClose(new HashMap<>(Map.of(contents, 2 * ROOM + 2)));
        var filled = new com.itextpdf.text.pdf.PdfDictionary();
        byte[] signed = Arrays.copyOf(container(look.getRangeStream()), ROOM);
        filled.put(contents, new com.itextpdf.text.pdf.PdfString(signed).setHexWriting(true));
        look.close(filled);
    }

    static byte[] container(InputStream covered) throws Exception {
        char[] password = "password".toCharArray();
        KeyStore store = KeyStore.getInstance(new File("key.p12"), password);
        var certificate = (X509Certificate) store.getCertificate("key");
        var generator = new CMSSignedDataGenerator();
        generator.addSignerInfoGenerator(new JcaSimpleSignerInfoGeneratorBuilder()
                .build("SHA256withECDSA", (PrivateKey) store.getKey("key", password), certificate));
        generator.addCertificates(new JcaCertStore(List.of(certificate)));
        var bytes = new ByteArrayOutputStream();
        covered.transferTo(bytes); // iText 5's stream ends early under readAllBytes
        return generator.generate(new CMSProcessableByteArray(bytes.toByteArray())).getEncoded("DER");
    }
}
