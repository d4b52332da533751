export const LINK_TYPES: Record<number, string> = {
  0: 'BSD loopback',
  1: 'Ethernet',
  9: 'PPP',
  101: 'Raw IP',
  104: 'Cisco HDLC',
  105: 'IEEE 802.11',
  108: 'OpenBSD loopback',
  113: 'Linux cooked',
  127: 'Radiotap',
  187: 'Bluetooth HCI',
  195: 'IEEE 802.15.4',
  220: 'Linux USB',
  227: 'SocketCAN',
  228: 'Raw IPv4',
  229: 'Raw IPv6',
  230: 'IEEE 802.15.4 without FCS',
  239: 'Linux netfilter log',
  249: 'USBPcap',
  253: 'Linux Netlink',
  276: 'Linux cooked v2',
};

export const ETHER_TYPES: Record<number, string> = {
  0x0800: 'IPv4',
  0x0806: 'ARP',
  0x8100: 'VLAN',
  0x86dd: 'IPv6',
  0x8847: 'MPLS',
  0x8863: 'PPPoE discovery',
  0x8864: 'PPPoE session',
  0x888e: 'EAPOL',
  0x88a8: 'Service VLAN',
  0x88cc: 'LLDP',
  0x88f7: 'PTP',
};

export const IP_PROTOCOLS: Record<number, string> = {
  0: 'Hop-by-hop options',
  1: 'ICMP',
  2: 'IGMP',
  4: 'IPv4',
  6: 'TCP',
  17: 'UDP',
  41: 'IPv6',
  43: 'Routing header',
  44: 'Fragment header',
  47: 'GRE',
  50: 'ESP',
  51: 'AH',
  58: 'ICMPv6',
  59: 'No next header',
  60: 'Destination options',
  89: 'OSPF',
  132: 'SCTP',
};

export const PORTS: Record<number, string> = {
  21: 'FTP',
  22: 'SSH',
  25: 'SMTP',
  53: 'DNS',
  67: 'DHCP',
  68: 'DHCP',
  80: 'HTTP',
  123: 'NTP',
  143: 'IMAP',
  161: 'SNMP',
  443: 'HTTPS',
  445: 'SMB',
  514: 'Syslog',
  1883: 'MQTT',
  5353: 'mDNS',
};

export const ICMP_TYPES: Record<number, string> = {
  0: 'Echo reply',
  3: 'Destination unreachable',
  5: 'Redirect',
  8: 'Echo request',
  11: 'Time exceeded',
  12: 'Parameter problem',
};

export const ICMPV6_TYPES: Record<number, string> = {
  1: 'Destination unreachable',
  2: 'Packet too big',
  3: 'Time exceeded',
  4: 'Parameter problem',
  128: 'Echo request',
  129: 'Echo reply',
  133: 'Router solicitation',
  134: 'Router advertisement',
  135: 'Neighbor solicitation',
  136: 'Neighbor advertisement',
  143: 'Multicast listener report',
};

export const TCP_FLAGS = { FIN: 1, SYN: 2, RST: 4, PSH: 8, ACK: 16, URG: 32, ECE: 64, CWR: 128, AE: 256 };

export const TCP_OPTIONS: Record<number, string> = {
  0: 'End of options',
  1: 'No operation',
  2: 'Maximum segment size',
  3: 'Window scale',
  4: 'SACK permitted',
  5: 'SACK',
  8: 'Timestamps',
  30: 'Multipath TCP',
  34: 'Fast Open cookie',
};

export const COOKED_TYPES: Record<number, string> = {
  1: 'Novell 802.3',
  4: 'IEEE 802.2 LLC',
  12: 'CAN',
  13: 'CAN FD',
};

export const COOKED_DIRECTIONS = {
  0: 'To this host',
  1: 'Broadcast',
  2: 'Multicast',
  3: 'To another',
  4: 'Sent',
};
