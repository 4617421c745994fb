import { buildFacturaComputarizadaCompraVenta, buildFacturaElectronicaCompraVenta } from './siat/index.js';

const sale = {
  cabecera: {
    nitEmisor: 1020304050,
    razonSocialEmisor: 'Ferretería Illimani & Hnos.',
    municipio: 'La Paz',
    telefono: null,
    numeroFactura: 41,
    cuf: '45E1A7C09B3D',
    cufd: 'Qk9MSVZJQQ==',
    codigoSucursal: 0,
    direccion: 'Calle Sagárnaga 12',
    codigoPuntoVenta: null,
    fechaEmision: new Date('2027-01-15T14:30:00.250Z'),
    nombreRazonSocial: 'Quispe',
    codigoTipoDocumentoIdentidad: 1,
    numeroDocumento: '0123456',
    complemento: null,
    codigoCliente: 'C-7',
    codigoMetodoPago: 1,
    numeroTarjeta: null,
    montoTotal: 150,
    montoTotalSujetoIva: 150,
    codigoMoneda: 1,
    tipoCambio: 1,
    montoTotalMoneda: 150,
    montoGiftCard: null,
    descuentoAdicional: 0,
    codigoExcepcion: null,
    cafc: null,
    leyenda: 'Documento de prueba',
    usuario: 'caja1',
  },
  detalle: [
    {
      actividadEconomica: '475200',
      codigoProductoSin: 62161,
      codigoProducto: 'M-16',
      descripcion: 'Martillo 16"',
      cantidad: 2,
      unidadMedida: 57,
      precioUnitario: '75.00',
      montoDescuento: null,
      subTotal: 150,
      numeroSerie: null,
      numeroImei: null,
    },
  ],
};

export const computerised = buildFacturaComputarizadaCompraVenta(sale, { timeZone: 'America/La_Paz' });
export const electronic = buildFacturaElectronicaCompraVenta(sale, { timeZone: 'America/La_Paz' });
