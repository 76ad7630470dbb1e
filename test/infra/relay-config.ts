const adn = { format: 'ohp-adn', window: 0, deadline: false };
const receives = [{ format: 'ohp-adn', window: 0 }];
const sftp = { publicKeys: ['ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIInventedForTests'] };
const as2 = {
  id: 'BIRCH',
  url: 'https://as2.birch.example/in',
  certificateIds: ['cert-0123456789abcdef0'],
  sends: 'x12',
};

export const relayConfig = {
  partners: [
    { id: 'harbor00', name: 'Harbor', sftp, sends: [adn] },
    { id: 'cedarh00', name: 'Cedar', sftp, email: 'intake@cedar.example', sends: [adn, { format: 'x12' }], receives },
    { id: 'birchh00', name: 'Birch', as2, sends: [{ format: 'x12' }], receives },
  ],
};
